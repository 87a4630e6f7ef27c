\* Source Pyomo model name=quantile_regression *\

min 
objective:
+0.5 above(0.5,0)
+0.5 above(0.5,1)
+0.5 above(0.5,2)
+0.5 above(0.5,3)
+0.5 above(0.5,4)
+0.5 above(0.5,5)
+0.5 above(0.5,6)
+0.5 above(0.5,7)
+0.5 above(0.5,8)
+0.5 above(0.5,9)
+0.5 above(0.5,10)
+0.5 above(0.5,11)
+0.5 above(0.5,12)
+0.5 above(0.5,13)
+0.5 above(0.5,14)
+0.5 above(0.5,15)
+0.5 above(0.5,16)
+0.5 above(0.5,17)
+0.5 above(0.5,18)
+0.5 above(0.5,19)
+0.5 above(0.5,20)
+0.5 above(0.5,21)
+0.5 above(0.5,22)
+0.5 above(0.5,23)
+0.5 above(0.5,24)
+0.5 above(0.5,25)
+0.5 above(0.5,26)
+0.5 above(0.5,27)
+0.5 above(0.5,28)
+0.5 above(0.5,29)
+0.5 above(0.5,30)
+0.5 above(0.5,31)
+0.5 above(0.5,32)
+0.5 above(0.5,33)
+0.5 above(0.5,34)
+0.5 above(0.5,35)
+0.5 above(0.5,36)
+0.5 above(0.5,37)
+0.5 above(0.5,38)
+0.5 above(0.5,39)
+0.5 below(0.5,0)
+0.5 below(0.5,1)
+0.5 below(0.5,2)
+0.5 below(0.5,3)
+0.5 below(0.5,4)
+0.5 below(0.5,5)
+0.5 below(0.5,6)
+0.5 below(0.5,7)
+0.5 below(0.5,8)
+0.5 below(0.5,9)
+0.5 below(0.5,10)
+0.5 below(0.5,11)
+0.5 below(0.5,12)
+0.5 below(0.5,13)
+0.5 below(0.5,14)
+0.5 below(0.5,15)
+0.5 below(0.5,16)
+0.5 below(0.5,17)
+0.5 below(0.5,18)
+0.5 below(0.5,19)
+0.5 below(0.5,20)
+0.5 below(0.5,21)
+0.5 below(0.5,22)
+0.5 below(0.5,23)
+0.5 below(0.5,24)
+0.5 below(0.5,25)
+0.5 below(0.5,26)
+0.5 below(0.5,27)
+0.5 below(0.5,28)
+0.5 below(0.5,29)
+0.5 below(0.5,30)
+0.5 below(0.5,31)
+0.5 below(0.5,32)
+0.5 below(0.5,33)
+0.5 below(0.5,34)
+0.5 below(0.5,35)
+0.5 below(0.5,36)
+0.5 below(0.5,37)
+0.5 below(0.5,38)
+0.5 below(0.5,39)

s.t.

c_e_residual(0.5,0)_:
+1 above(0.5,0)
-1 below(0.5,0)
+1 intercept(0.5)
-0.7063 beta(0.5,0)
-0.9649 beta(0.5,1)
-1.4389 beta(0.5,2)
-1.395 beta(0.5,3)
-0.3347 beta(0.5,4)
-0.7701 beta(0.5,5)
= -0.2082

c_e_residual(0.5,1)_:
+1 above(0.5,1)
-1 below(0.5,1)
+1 intercept(0.5)
-0.5489 beta(0.5,0)
+0.87 beta(0.5,1)
-1.4454 beta(0.5,2)
-0.036 beta(0.5,3)
-0.8284 beta(0.5,4)
-0.8857 beta(0.5,5)
= -3.569

c_e_residual(0.5,2)_:
+1 above(0.5,2)
-1 below(0.5,2)
+1 intercept(0.5)
+0.1829 beta(0.5,0)
+1.0583 beta(0.5,1)
+1.0506 beta(0.5,2)
-0.5175 beta(0.5,3)
-1.2494 beta(0.5,4)
-0.288 beta(0.5,5)
= -2.2359

c_e_residual(0.5,3)_:
+1 above(0.5,3)
-1 below(0.5,3)
+1 intercept(0.5)
-0.3306 beta(0.5,0)
-0.2191 beta(0.5,1)
+0.9848 beta(0.5,2)
+0.7174 beta(0.5,3)
+0.1165 beta(0.5,4)
-0.3337 beta(0.5,5)
= 1.2648

c_e_residual(0.5,4)_:
+1 above(0.5,4)
-1 below(0.5,4)
+1 intercept(0.5)
-0.0294 beta(0.5,0)
+0.3264 beta(0.5,1)
-0.1433 beta(0.5,2)
+0.1968 beta(0.5,3)
-0.6379 beta(0.5,4)
-0.2504 beta(0.5,5)
= -0.4556

c_e_residual(0.5,5)_:
+1 above(0.5,5)
-1 below(0.5,5)
+1 intercept(0.5)
-1.3811 beta(0.5,0)
+0.4216 beta(0.5,1)
-0.4758 beta(0.5,2)
+0.9621 beta(0.5,3)
+2.1038 beta(0.5,4)
+0.9147 beta(0.5,5)
= -0.7212

c_e_residual(0.5,6)_:
+1 above(0.5,6)
-1 below(0.5,6)
+1 intercept(0.5)
-1.0304 beta(0.5,0)
+0.4475 beta(0.5,1)
+1.3496 beta(0.5,2)
+0.5076 beta(0.5,3)
+1.7873 beta(0.5,4)
+1.4332 beta(0.5,5)
= -1.699

c_e_residual(0.5,7)_:
+1 above(0.5,7)
-1 below(0.5,7)
+1 intercept(0.5)
+0.3106 beta(0.5,0)
+1.4764 beta(0.5,1)
+1.7162 beta(0.5,2)
+1.107 beta(0.5,3)
+1.3416 beta(0.5,4)
+1.1119 beta(0.5,5)
= 1.9343

c_e_residual(0.5,8)_:
+1 above(0.5,8)
-1 below(0.5,8)
+1 intercept(0.5)
+1.1251 beta(0.5,0)
+2.2311 beta(0.5,1)
+3.535 beta(0.5,2)
+2.8176 beta(0.5,3)
+2.1827 beta(0.5,4)
+2.9019 beta(0.5,5)
= 0.3095

c_e_residual(0.5,9)_:
+1 above(0.5,9)
-1 below(0.5,9)
+1 intercept(0.5)
+0.899 beta(0.5,0)
-0.1966 beta(0.5,1)
-0.0496 beta(0.5,2)
+1.2209 beta(0.5,3)
+0.2779 beta(0.5,4)
+2.0643 beta(0.5,5)
= 2.0144

c_e_residual(0.5,10)_:
+1 above(0.5,10)
-1 below(0.5,10)
+1 intercept(0.5)
+0.7345 beta(0.5,0)
+0.128 beta(0.5,1)
+0.1011 beta(0.5,2)
+0.4956 beta(0.5,3)
-0.6173 beta(0.5,4)
-0.4535 beta(0.5,5)
= 1.1989

c_e_residual(0.5,11)_:
+1 above(0.5,11)
-1 below(0.5,11)
+1 intercept(0.5)
-0.4475 beta(0.5,0)
+0.2105 beta(0.5,1)
-0.5328 beta(0.5,2)
+1.5208 beta(0.5,3)
-0.0588 beta(0.5,4)
-0.6815 beta(0.5,5)
= -3.1055

c_e_residual(0.5,12)_:
+1 above(0.5,12)
-1 below(0.5,12)
+1 intercept(0.5)
-0.568 beta(0.5,0)
+1.0555 beta(0.5,1)
+2.5159 beta(0.5,2)
+0.153 beta(0.5,3)
+0.8943 beta(0.5,4)
-0.5899 beta(0.5,5)
= 1.2123

c_e_residual(0.5,13)_:
+1 above(0.5,13)
-1 below(0.5,13)
+1 intercept(0.5)
-0.6528 beta(0.5,0)
-0.4474 beta(0.5,1)
+1.7767 beta(0.5,2)
+0.2543 beta(0.5,3)
+1.3284 beta(0.5,4)
+0.4923 beta(0.5,5)
= 6.1993

c_e_residual(0.5,14)_:
+1 above(0.5,14)
-1 below(0.5,14)
+1 intercept(0.5)
+0.2712 beta(0.5,0)
-0.4227 beta(0.5,1)
-0.3457 beta(0.5,2)
-1.0039 beta(0.5,3)
+1.164 beta(0.5,4)
-0.385 beta(0.5,5)
= 1.1936

c_e_residual(0.5,15)_:
+1 above(0.5,15)
-1 below(0.5,15)
+1 intercept(0.5)
-0.4633 beta(0.5,0)
-2.7286 beta(0.5,1)
-1.9949 beta(0.5,2)
+0.5451 beta(0.5,3)
-1.2936 beta(0.5,4)
-1.1663 beta(0.5,5)
= -0.6855

c_e_residual(0.5,16)_:
+1 above(0.5,16)
-1 below(0.5,16)
+1 intercept(0.5)
+1.5256 beta(0.5,0)
+0.2079 beta(0.5,1)
+0.2153 beta(0.5,2)
+0.6178 beta(0.5,3)
+0.9059 beta(0.5,4)
+0.3096 beta(0.5,5)
= 0.1108

c_e_residual(0.5,17)_:
+1 above(0.5,17)
-1 below(0.5,17)
+1 intercept(0.5)
+0.0506 beta(0.5,0)
-0.2677 beta(0.5,1)
+0.1223 beta(0.5,2)
+1.0746 beta(0.5,3)
+0.8058 beta(0.5,4)
+0.3631 beta(0.5,5)
= -1.316

c_e_residual(0.5,18)_:
+1 above(0.5,18)
-1 below(0.5,18)
+1 intercept(0.5)
-1.2466 beta(0.5,0)
-1.4545 beta(0.5,1)
-0.8611 beta(0.5,2)
-0.4416 beta(0.5,3)
+0.079 beta(0.5,4)
-0.6039 beta(0.5,5)
= -2.1814

c_e_residual(0.5,19)_:
+1 above(0.5,19)
-1 below(0.5,19)
+1 intercept(0.5)
+0.2229 beta(0.5,0)
+1.8845 beta(0.5,1)
+1.9702 beta(0.5,2)
+1.3805 beta(0.5,3)
-0.8166 beta(0.5,4)
-1.9601 beta(0.5,5)
= -3.5064

c_e_residual(0.5,20)_:
+1 above(0.5,20)
-1 below(0.5,20)
+1 intercept(0.5)
+1.5271 beta(0.5,0)
-0.0184 beta(0.5,1)
+0.1532 beta(0.5,2)
+1.4064 beta(0.5,3)
+0.6996 beta(0.5,4)
+0.566 beta(0.5,5)
= 7.5647

c_e_residual(0.5,21)_:
+1 above(0.5,21)
-1 below(0.5,21)
+1 intercept(0.5)
-1.5279 beta(0.5,0)
-0.1794 beta(0.5,1)
-0.3728 beta(0.5,2)
-0.9001 beta(0.5,3)
-0.186 beta(0.5,4)
+1.1288 beta(0.5,5)
= -1.6588

c_e_residual(0.5,22)_:
+1 above(0.5,22)
-1 below(0.5,22)
+1 intercept(0.5)
-0.7825 beta(0.5,0)
+0.6995 beta(0.5,1)
+0.5469 beta(0.5,2)
+1.6914 beta(0.5,3)
+0.1292 beta(0.5,4)
+0.0552 beta(0.5,5)
= 0.3702

c_e_residual(0.5,23)_:
+1 above(0.5,23)
-1 below(0.5,23)
+1 intercept(0.5)
+2.1344 beta(0.5,0)
+0.8727 beta(0.5,1)
-0.2411 beta(0.5,2)
+0.4392 beta(0.5,3)
-0.0264 beta(0.5,4)
-0.6977 beta(0.5,5)
= -2.2313

c_e_residual(0.5,24)_:
+1 above(0.5,24)
-1 below(0.5,24)
+1 intercept(0.5)
-0.5837 beta(0.5,0)
-0.8295 beta(0.5,1)
-0.1241 beta(0.5,2)
+1.1643 beta(0.5,3)
-1.6597 beta(0.5,4)
-0.2521 beta(0.5,5)
= -0.9271

c_e_residual(0.5,25)_:
+1 above(0.5,25)
-1 below(0.5,25)
+1 intercept(0.5)
+0.7624 beta(0.5,0)
-1.5102 beta(0.5,1)
-0.449 beta(0.5,2)
-0.6662 beta(0.5,3)
-0.0721 beta(0.5,4)
+1.5644 beta(0.5,5)
= 2.4909

c_e_residual(0.5,26)_:
+1 above(0.5,26)
-1 below(0.5,26)
+1 intercept(0.5)
+0.0955 beta(0.5,0)
-0.3558 beta(0.5,1)
-0.0907 beta(0.5,2)
-0.1614 beta(0.5,3)
+0.6145 beta(0.5,4)
+0.8579 beta(0.5,5)
= -0.1405

c_e_residual(0.5,27)_:
+1 above(0.5,27)
-1 below(0.5,27)
+1 intercept(0.5)
-0.5653 beta(0.5,0)
+0.9369 beta(0.5,1)
+1.6416 beta(0.5,2)
+1.7175 beta(0.5,3)
+0.6087 beta(0.5,4)
+0.698 beta(0.5,5)
= -1.619

c_e_residual(0.5,28)_:
+1 above(0.5,28)
-1 below(0.5,28)
+1 intercept(0.5)
-1.15 beta(0.5,0)
-0.5128 beta(0.5,1)
+0.4966 beta(0.5,2)
+0.4112 beta(0.5,3)
+0.2068 beta(0.5,4)
+0.2645 beta(0.5,5)
= 5.2753

c_e_residual(0.5,29)_:
+1 above(0.5,29)
-1 below(0.5,29)
+1 intercept(0.5)
-1.4807 beta(0.5,0)
-0.6594 beta(0.5,1)
+0.8964 beta(0.5,2)
+0.7998 beta(0.5,3)
-0.2443 beta(0.5,4)
-0.7563 beta(0.5,5)
= -1.5313

c_e_residual(0.5,30)_:
+1 above(0.5,30)
-1 below(0.5,30)
+1 intercept(0.5)
+0.4563 beta(0.5,0)
+1.5459 beta(0.5,1)
+0.916 beta(0.5,2)
+0.9695 beta(0.5,3)
-0.3682 beta(0.5,4)
-0.0495 beta(0.5,5)
= -1.9259

c_e_residual(0.5,31)_:
+1 above(0.5,31)
-1 below(0.5,31)
+1 intercept(0.5)
-2.004 beta(0.5,0)
-0.607 beta(0.5,1)
-0.8356 beta(0.5,2)
-1.5985 beta(0.5,3)
-0.6826 beta(0.5,4)
-0.3637 beta(0.5,5)
= -0.3726

c_e_residual(0.5,32)_:
+1 above(0.5,32)
-1 below(0.5,32)
+1 intercept(0.5)
-0.4998 beta(0.5,0)
+0.1833 beta(0.5,1)
-0.1641 beta(0.5,2)
+0.4281 beta(0.5,3)
-1.1466 beta(0.5,4)
-0.0085 beta(0.5,5)
= -0.9059

c_e_residual(0.5,33)_:
+1 above(0.5,33)
-1 below(0.5,33)
+1 intercept(0.5)
+0.7578 beta(0.5,0)
-1.1231 beta(0.5,1)
-2.2057 beta(0.5,2)
-0.3572 beta(0.5,3)
-0.4791 beta(0.5,4)
-0.7242 beta(0.5,5)
= 0.5921

c_e_residual(0.5,34)_:
+1 above(0.5,34)
-1 below(0.5,34)
+1 intercept(0.5)
+0.6734 beta(0.5,0)
+0.7122 beta(0.5,1)
+0.9343 beta(0.5,2)
-1.0252 beta(0.5,3)
-0.8464 beta(0.5,4)
-1.3991 beta(0.5,5)
= 0.7344

c_e_residual(0.5,35)_:
+1 above(0.5,35)
-1 below(0.5,35)
+1 intercept(0.5)
+0.161 beta(0.5,0)
-1.0279 beta(0.5,1)
-0.129 beta(0.5,2)
-0.6396 beta(0.5,3)
-1.3114 beta(0.5,4)
-1.3925 beta(0.5,5)
= 2.8433

c_e_residual(0.5,36)_:
+1 above(0.5,36)
-1 below(0.5,36)
+1 intercept(0.5)
-0.673 beta(0.5,0)
-1.2332 beta(0.5,1)
+1.0057 beta(0.5,2)
+0.5494 beta(0.5,3)
-0.4844 beta(0.5,4)
+0.484 beta(0.5,5)
= 1.7529

c_e_residual(0.5,37)_:
+1 above(0.5,37)
-1 below(0.5,37)
+1 intercept(0.5)
+0.3164 beta(0.5,0)
+1.175 beta(0.5,1)
+0.2388 beta(0.5,2)
+1.5644 beta(0.5,3)
+0.6766 beta(0.5,4)
+0.4154 beta(0.5,5)
= -6.2517

c_e_residual(0.5,38)_:
+1 above(0.5,38)
-1 below(0.5,38)
+1 intercept(0.5)
+0.1788 beta(0.5,0)
+0.0103 beta(0.5,1)
-0.9637 beta(0.5,2)
-0.9431 beta(0.5,3)
+0.317 beta(0.5,4)
+0.1716 beta(0.5,5)
= 0.378

c_e_residual(0.5,39)_:
+1 above(0.5,39)
-1 below(0.5,39)
+1 intercept(0.5)
+0.2349 beta(0.5,0)
-0.4278 beta(0.5,1)
-0.2698 beta(0.5,2)
-0.433 beta(0.5,3)
+0.0224 beta(0.5,4)
+0.7302 beta(0.5,5)
= 2.6083

c_u_subset.size(0.5)_:
+1 subset.z(0.5,0)
+1 subset.z(0.5,1)
+1 subset.z(0.5,2)
+1 subset.z(0.5,3)
+1 subset.z(0.5,4)
+1 subset.z(0.5,5)
<= 2

c_u_subset.above(0.5,0)_:
+1 beta(0.5,0)
-10.0 subset.z(0.5,0)
<= 0

c_u_subset.above(0.5,1)_:
+1 beta(0.5,1)
-10.0 subset.z(0.5,1)
<= 0

c_u_subset.above(0.5,2)_:
+1 beta(0.5,2)
-10.0 subset.z(0.5,2)
<= 0

c_u_subset.above(0.5,3)_:
+1 beta(0.5,3)
-10.0 subset.z(0.5,3)
<= 0

c_u_subset.above(0.5,4)_:
+1 beta(0.5,4)
-10.0 subset.z(0.5,4)
<= 0

c_u_subset.above(0.5,5)_:
+1 beta(0.5,5)
-10.0 subset.z(0.5,5)
<= 0

c_u_subset.below(0.5,0)_:
-1 beta(0.5,0)
-10.0 subset.z(0.5,0)
<= 0

c_u_subset.below(0.5,1)_:
-1 beta(0.5,1)
-10.0 subset.z(0.5,1)
<= 0

c_u_subset.below(0.5,2)_:
-1 beta(0.5,2)
-10.0 subset.z(0.5,2)
<= 0

c_u_subset.below(0.5,3)_:
-1 beta(0.5,3)
-10.0 subset.z(0.5,3)
<= 0

c_u_subset.below(0.5,4)_:
-1 beta(0.5,4)
-10.0 subset.z(0.5,4)
<= 0

c_u_subset.below(0.5,5)_:
-1 beta(0.5,5)
-10.0 subset.z(0.5,5)
<= 0

bounds
   0 <= above(0.5,0) <= +inf
   0 <= above(0.5,1) <= +inf
   0 <= above(0.5,2) <= +inf
   0 <= above(0.5,3) <= +inf
   0 <= above(0.5,4) <= +inf
   0 <= above(0.5,5) <= +inf
   0 <= above(0.5,6) <= +inf
   0 <= above(0.5,7) <= +inf
   0 <= above(0.5,8) <= +inf
   0 <= above(0.5,9) <= +inf
   0 <= above(0.5,10) <= +inf
   0 <= above(0.5,11) <= +inf
   0 <= above(0.5,12) <= +inf
   0 <= above(0.5,13) <= +inf
   0 <= above(0.5,14) <= +inf
   0 <= above(0.5,15) <= +inf
   0 <= above(0.5,16) <= +inf
   0 <= above(0.5,17) <= +inf
   0 <= above(0.5,18) <= +inf
   0 <= above(0.5,19) <= +inf
   0 <= above(0.5,20) <= +inf
   0 <= above(0.5,21) <= +inf
   0 <= above(0.5,22) <= +inf
   0 <= above(0.5,23) <= +inf
   0 <= above(0.5,24) <= +inf
   0 <= above(0.5,25) <= +inf
   0 <= above(0.5,26) <= +inf
   0 <= above(0.5,27) <= +inf
   0 <= above(0.5,28) <= +inf
   0 <= above(0.5,29) <= +inf
   0 <= above(0.5,30) <= +inf
   0 <= above(0.5,31) <= +inf
   0 <= above(0.5,32) <= +inf
   0 <= above(0.5,33) <= +inf
   0 <= above(0.5,34) <= +inf
   0 <= above(0.5,35) <= +inf
   0 <= above(0.5,36) <= +inf
   0 <= above(0.5,37) <= +inf
   0 <= above(0.5,38) <= +inf
   0 <= above(0.5,39) <= +inf
   0 <= below(0.5,0) <= +inf
   0 <= below(0.5,1) <= +inf
   0 <= below(0.5,2) <= +inf
   0 <= below(0.5,3) <= +inf
   0 <= below(0.5,4) <= +inf
   0 <= below(0.5,5) <= +inf
   0 <= below(0.5,6) <= +inf
   0 <= below(0.5,7) <= +inf
   0 <= below(0.5,8) <= +inf
   0 <= below(0.5,9) <= +inf
   0 <= below(0.5,10) <= +inf
   0 <= below(0.5,11) <= +inf
   0 <= below(0.5,12) <= +inf
   0 <= below(0.5,13) <= +inf
   0 <= below(0.5,14) <= +inf
   0 <= below(0.5,15) <= +inf
   0 <= below(0.5,16) <= +inf
   0 <= below(0.5,17) <= +inf
   0 <= below(0.5,18) <= +inf
   0 <= below(0.5,19) <= +inf
   0 <= below(0.5,20) <= +inf
   0 <= below(0.5,21) <= +inf
   0 <= below(0.5,22) <= +inf
   0 <= below(0.5,23) <= +inf
   0 <= below(0.5,24) <= +inf
   0 <= below(0.5,25) <= +inf
   0 <= below(0.5,26) <= +inf
   0 <= below(0.5,27) <= +inf
   0 <= below(0.5,28) <= +inf
   0 <= below(0.5,29) <= +inf
   0 <= below(0.5,30) <= +inf
   0 <= below(0.5,31) <= +inf
   0 <= below(0.5,32) <= +inf
   0 <= below(0.5,33) <= +inf
   0 <= below(0.5,34) <= +inf
   0 <= below(0.5,35) <= +inf
   0 <= below(0.5,36) <= +inf
   0 <= below(0.5,37) <= +inf
   0 <= below(0.5,38) <= +inf
   0 <= below(0.5,39) <= +inf
   -inf <= intercept(0.5) <= +inf
   -inf <= beta(0.5,0) <= +inf
   -inf <= beta(0.5,1) <= +inf
   -inf <= beta(0.5,2) <= +inf
   -inf <= beta(0.5,3) <= +inf
   -inf <= beta(0.5,4) <= +inf
   -inf <= beta(0.5,5) <= +inf
   0 <= subset.z(0.5,0) <= 1
   0 <= subset.z(0.5,1) <= 1
   0 <= subset.z(0.5,2) <= 1
   0 <= subset.z(0.5,3) <= 1
   0 <= subset.z(0.5,4) <= 1
   0 <= subset.z(0.5,5) <= 1
binary
  subset.z(0.5,0)
  subset.z(0.5,1)
  subset.z(0.5,2)
  subset.z(0.5,3)
  subset.z(0.5,4)
  subset.z(0.5,5)
end
